FROM node:22
WORKDIR /app
COPY . .
ARG NEXT_PUBLIC_SHOP_NAME
RUN npm install && npx next build
CMD ["npx", "next", "start"]
