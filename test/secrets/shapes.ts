// Model-written lines, in which § stands for a password that a person chose.

export const CHOSEN = ["Summer2031", "hunter2", "bluewhale", "Tr0ub4dor!x", "fido_1987", "MyDogRex"];

/** A label or a place gives these away, so they are masked everywhere, whatever the password. */
export const LABELLED = String.raw`
ADMIN_LOGIN=admin:§
FTP_ACCOUNT=deploy:§
AUTH_USERS=alice:other9x,bob:§
USERS="alice:§ bob:other9x"
SFTP_USERS=backup:§:1001:100
PROXY_USER=carol/§
GRAFANA_ADMIN=ops|§
BOOTSTRAP=root:§
NEO4J_AUTH=neo4j/§
AUTHORIZATION=§
PROXY_AUTHORIZATION="Basic §"
SEED_PHRASE="fake river § cloud"
RECOVERY_CODES=aaa,§
INVITE_CODE=§
DB_PASWORD=§
DB_PASSOWRD=§
DB_PASSWROD_2=§
ADMIN_PSWD=§
DBPASWORD=§
JWT_SECERT=§
API_TOEKN=§
DB_PASSWORT=§
BANCO_SENHA=§
MOT_DE_PASSE=§
SNMP_COMMUNITY=§
SECURITY_ANSWER=§
PWD=§
EXTRA_HEADERS="Authorization: Token §"
HEADERS="Accept: text/html, X-Api-Key: §"
HEADERS="Cookie: session=§; theme=dark"
OTEL_EXPORTER_OTLP_HEADERS="authorization=Bearer §,team=shop"
OTLP_HEADERS=team=shop,api-key=§
CLI_ARGS="--token first123x --password §"
CLI_ARGS="--verbose --db-password=§"
CLI_ARGS="--password 'two §'"
CLI_ARGS='["--user","me","--password","§"]'
CURL_OPTS="-s -u admin:§"
CURL_OPTS="--user deploy:§ --fail"
CURL_OPTS="-H 'X-Auth-Token: §' --fail"
DUMP="mysqldump -uroot -p§ shop"
PING="redis-cli -h cache -a § ping"
COPY="sshpass -p § scp a b"
SEARCH="ldapsearch -x -w § -b dc=example"
SQLCMD="sqlcmd -S db -U sa -P §"
JAVA_OPTS="-Xmx1g -Djavax.net.ssl.keyStorePassword=§"
KEYTOOL_ARGS="-storepass § -noprompt"
OPENSSL_ARGS="-passin pass:§"
REDIS_ARGS="--requirepass § --port 6379"
REDIS_CONF="requirepass §"
BACKUP="PGPASSWORD=§ pg_dump shop"
ORACLE_URL=jdbc:oracle:thin:scott/§@//db:1521/shop
ORACLE_URL=jdbc:oracle:thin:scott/§@db:1521:shop
ORACLE_CONNECT=scott/§@orcl
JDBC_URL=jdbc:mysql://db/shop?user=me&password=§&ssl=true
JDBC_URL="jdbc:sqlserver://db:1433;user=sa;password=§;encrypt=true"
JDBC_URL="jdbc:db2://db:50000/shop:user=me;password=§;"
JDBC_URL=jdbc:teradata://db/USER=me,PASSWORD=§
JDBC_URL="jdbc:h2:mem:shop;USER=sa;PASSWORD=§"
ODBC="Driver={ODBC Driver 18};Uid=me;Pwd={§};"
CONNECTION="Server=db;User Id=me;Password=two §;"
CONNECTION="Password=two §;Server=db"
CONNINFO="host=db user=me password=§ sslmode=require"
CACHE="cache:6379,password=§,ssl=true"
MYSQL="me:§@tcp(db:3306)/shop?parseTime=true"
BROKERS=amqp://me:other9x@a,amqp://me:§@b
PROXY=me:§@proxy.example:3128
SHARE=//nas/files,username=me,password=§
MONITOR_URL=https://m.example/ping?u=me&pass=§
CALLBACK=https://m.example/cb#access_token=§
JAAS='PlainLoginModule required username="me" password="§";'
APP_CONFIG={"passwords":["first1x","§"]}
APP_CONFIG='{"db":{"user":"me","password":"§"}}'
APP_CONFIG="{\"db\":{\"user\":\"me\",\"password\":\"§\"}}"
APP_CONFIG="{'smtp': {'pass': '§'}}"
APP_CONFIG='{"credentials":{"alice":"§"}}'
APP_CONFIG='{"users":["alice:other9x","bob:§"]}'
APP_CONFIG='[{"name":"password","value":"§"}]'
APP_CONFIG='{"url":"postgres://me:§@db/shop"}'
APP_CONFIG="{user: me, password: §}"
APP_CONFIG='{"password":"§
PHP_CONFIG="['password' => '§']"
XML_CONFIG="<db><password>§</password></db>"
YAML_CONFIG="user: me\npassword: §\nport: 1"
NETRC="machine m.example login me password §"
INIT_SQL="CREATE USER me IDENTIFIED BY '§';"
INIT_SQL="ALTER ROLE me WITH PASSWORD '§'"
DB=${"$"}{DB_PASSWORD:-§}
# the admin password is §
# The password for the staging database is §.
# old password was §, do not reuse
# password: §
# Default pw = §
# log in with admin / §
# login: admin:§
# the wifi passphrase is "two § words"
# changed the password to §
# curl -u admin:§ http://localhost
# DB_PASWORD=§
HOST=db # password is §
SMTP_LOGIN=me@example.com:§
REGISTRY_CREDENTIALS=me:§
WEB_USERS="me:§;you:other"
DOCKER_LOGIN="docker login -u me -p § registry.example"
MONGO_ARGS="--username=me --authenticationDatabase admin -p §"
RSYNC_TARGET=me:§@backup::module
SMB="smbclient //nas/x -U me%§"
ZIP_ARGS="-r -P § out.zip"
WGET_ARGS="--http-password=§"
NET_USE="net use Z: /user:me /password:§"
PS_ARGS="-Username me -Password §"
GPG_OPTS="--batch --passphrase §"
CONFIG='{"auth":["me","§"]}'
CONFIG='{"smtp":{"login":"me","pwd":"§"}}'
CONFIG='{ "apiKey" : "§" }'
CONFIG="user: me; pass: §"
CONFIG=user:me|password:§
CONFIG="me (password §)"
CONFIG=%7B%22password%22%3A%22§%22%7D
CONFIG='{"a":"{\"password\":\"§\"}"}'
NEXT_URL=https://a.example/?next=https%3A%2F%2Fme%3A§%40b.example
HEADERS='{"Authorization":"Token §"}'
HEADERS=Authorization:Token §
FTP=ftp://me:§@files.example/in
LDAP="cn=admin,dc=example;bindpw=§"
MASTER_PASSWD_OLD=§
KEYSTORE_PASSPHASE=§
ADMINPASSWD=§
PASSW0RD=§
db.pasword=§
PASSWORD_FOR_HOST=§
ROOT_PASSWORD_DB=§
CONFIG="{"user":"me","password":"§"}"
CONFIG="{""password"":""§""}"
CONFIG='{"password":null,"token":"§"}'
CONFIG='<add key="Password" value="§"/>'
CONFIG='{:password=>"§"}'
FORM=user[name]=me&user[password]=§
NPMRC=//registry.example/:_authToken=§
CAMERA=rtsp://cam/user=admin&password=§&channel=1
PROXY_HOST=10.0.0.1:1080:me:§
PGPASS_LINE=db:5432:shop:me:§
CURL_OPTS="-uadmin:§ --fail"
MONGO_ARGS="-u me -p=§"
WEBHOOK_HMAC=§
# pw §
# Password - §
# Password for admin: §
# admin:§
# user me, pass §
# (password "§")
# use § as the password
# § is the admin password
# creds: me/§
# test account: me@example.com / §
# TODO rotate, the secret is §
## password=§ ##
`
  .trim()
  .split("\n");

/** Nothing but its look gives the password away. */
export const UNLABELLED = String.raw`
WIFI=§
CLI_ARGS="--masterauth § --port 6380"
LOGINS={"ann":"§"}
BASIC=§:x-oauth-basic
WIFI_QR="WIFI:T:WPA;S:home;P:§;;"
WALLET_WORDS="fake river § cloud"
DOOR="open § now"
GUEST=alice:§
PAIRS=alice=§,bob=other
APP_CONFIG='{"alice":"§"}'
APP_CONFIG='["me","§"]'
CLI_ARGS="connect db me §"
CLI_ARGS="--unlock §"
CACHE_URL=redis://§@cache:6379
SITE_URL=https://s.example/?x=§
`
  .trim()
  .split("\n");

export const READABLE = String.raw`
PORT=8080
QUEUE_CONNECTION=beanstalkd
FEATURES=search,billing
SOMETHING=read-only
REQUIRE_PASSWORD=false
ALLOW_EMPTY_PASSWORD=yes
MAIL_PASSWORD=null
DB_URL=postgres://db/shop?sslmode=verify-full&schema=billing
RATIO=0.75
TIMEOUT=1m30s
MEMORY=512Mi
DEBUG=True
DRIVER=sqlite3
APP_ENV=Production
STRATEGY=round-robin
ACCESS=READ_ONLY
CACHE_ADDR=cache:6379
NODES=10.0.0.1:6379,10.0.0.2:6379
LISTEN=[::1]:8080
ALLOWED=*.example.com,localhost
NETWORK=172.16.0.0/12
BASE_IMAGE=node:alpine
RUNNER=ghcr.io/team/app:1.2.3
RUN_AS_USER=1000:1000
DB_USER=shop_admin
DB_NAME=Shop2031
APP_NAME="Corner Shop 2031"
MAIL_FROM="Shop <shop@example.com>"
MAIL_SUBJECT="Reset your password"
SUPPORT=help@example.com
UPLOADS=./data/Summer2031
UPLOADS=C:\data\uploads
BUNDLE=certs/ca.pem
SITE=https://shop.example/a/b?page=2&sort=name
SITE=http://${"$"}{HOST}:${"$"}{PORT}/api
COPY=${"$"}{HOST}:${"$"}{PORT}
JDBC_URL=jdbc:postgresql://db:5432/shop?ssl=true
TZ=America/New_York
LANG=en_US.UTF-8
MAILER=django.core.mail.backends.smtp.EmailBackend
NIGHTLY="0 */2 * * *"
OPTIONS='{"retries":3,"mode":"fast","hosts":["a.example","b.example"]}'
NODE_OPTIONS=--max-old-space-size=4096
SSH_ARGS="-p 2222 --verbose"
TOKEN_URL=https://id.example/token
PASSPORT_STRATEGY=local
MAX_TOKENS=4096
PWD=/srv/app
DOCKER_ARGS=-p=8080:80
TLS_MIN=TLSv1.2
LEASE=PT15M
ACCEPT=image/png,image/svg+xml
WORKSPACE=@shop/web
# Account type: business
# The password is required.
# The password is hashed with bcrypt, and the key is base64.
# Set the password to something long.
# The token is sent in a header.
# Log in with OAuth2 at https://id.example/login
`
  .trim()
  .split("\n");
