import { env } from "../env";

export const server = { url: env.APP_URL, logLevel: env.LOG_LEVEL, workers: env.WORKERS };
export const database = { host: env.DB_HOST, password: env.DB_PASSWORD, poolSize: env.POOL_SIZE };
export const mail = { driver: env.MAIL_DRIVER, from: env.MAIL_FROM };

export const shopName = process.env.NEXT_PUBLIC_SHOP_NAME;
