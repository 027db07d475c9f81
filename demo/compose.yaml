services:
  web:
    build:
      context: .
      args:
        NEXT_PUBLIC_SHOP_NAME: Demo shop
    environment:
      APP_URL: ${APP_URL}
      LOG_LEVEL: ${LOG_LEVEL}
      WORKERS: ${WORKERS}
      DB_HOST: db
      POOL_SIZE: ${POOL_SIZE}
      MAIL_DRIVER: ${MAIL_DRIVER}
      MAIL_FROM: shop@example.com

  db:
    image: postgres:17
    environment:
      POSTGRES_PASSWORD: ${DB_PASSWORD}
