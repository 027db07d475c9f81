declare const process: { env: Record<string, string | undefined> };

const { HOST, LOG_LEVEL } = process.env;

export const config = {
  host: HOST,
  logLevel: LOG_LEVEL,
  port: Number(process.env.PORT ?? 3000),
  url: process.env.APP_URL,
  cache: process.env.CACHE_ENABLED === "true",
  database: process.env["DATABASE_URL"],
  password: process.env.DB_PASSWORD,
  poolSize: Number(process.env.POOL_SIZE),
  mailFrom: process.env.MAIL_FROM,
};
