#!/bin/sh
# tm-roads, tm-vroom and the real curl, with a stand-in server that this starts on loopback and stops.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

export no_proxy=127.0.0.1 NO_PROXY=127.0.0.1
mkfifo listening || exit

# It is busy at first, then breaks off an answer, and refuses a URL of over 3000 bytes.
python3 - "$FIXTURES/osrm.awk" >listening 2>served <<'END' &
import http.server, subprocess, sys

class Table(http.server.BaseHTTPRequestHandler):
    troubles = [b"HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{}",
                b"HTTP/1.1 429 Too Many Requests\r\nRetry-After: 0\r\n\r\n"]

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.path.startswith("/moved"):
            self.wfile.write(b"HTTP/1.1 307 Moved\r\nLocation: %s\r\n\r\n" % self.path[6:].encode())
        elif self.troubles:
            self.wfile.write(self.troubles.pop())
        elif len(self.path) > 3000:
            self.send_error(414)
        else:
            self.log_request()
            self.wfile.write(subprocess.check_output(["awk", "-f", sys.argv[1], self.path, body]))

    def do_POST(self):
        self.do_GET() if self.headers["Content-Type"] == "application/json" else self.send_error(415)

server = http.server.HTTPServer(("127.0.0.1", 0), Table)
print(server.server_port, flush=True)
server.serve_forever()
END
server=$!
trap 'kill $server; wait' EXIT
trap 'exit 1' INT TERM
read -r port <listening || exit
URL=http://127.0.0.1:$port

awk 'BEGIN {
	print "name,lat,lon"
	for (i = 1; i <= 150; i++) printf "s%d,%.4f,%.4f\n", i, 52 + i / 1000, 5 + i * i % 103 / 1000
}' >stops.csv

gets_the_table() {
	must tm-roads "$URL" stops.csv >got 2>said
	must tm-roads -n 150 -x "awk -v most=150 -f '$FIXTURES/osrm.awk'" "$URL" stops.csv >whole
	cmp whole got && grep -q 'HTTP 429' said && grep -q 'in part' said && grep -q 'HTTP 414' said
}

ignores_curlrc() {
	echo location >.curlrc
	export CURL_HOME="$PWD"
	refuses 1 'HTTP 307' tm-roads -n 9 "$URL/moved" stops.csv
}

vroom_posts() {
	request='{"vehicles": [{"id": 1, "start": [5, 52]}], "jobs": [{"id": 1, "location": [5.02, 52]}]}'
	must tm-vroom -g -r ors -a car:127.0.0.1/ors/v2 -p "$port" "$request" >reply.json
	grep -q '"geometry":".*"distance":2000' reply.json && grep -q 'POST /ors/v2/matrix/car' served || exit
	may_fail tm-vroom -a 127.0.0.1 -p 1 "$request" >reply.json
	same $? 3
	grep -q 'cannot reach the server at 127.0.0.1:1;' reply.json
}

check "tm-roads: curl gets the table from a server that is busy and limits URLs" gets_the_table
check "tm-roads: curl passes on the server's refusal" \
	refuses 1 'HTTP 400 .*URL string malformed' tm-roads -n 9 "$URL/table/v1/42" stops.csv
check "tm-roads: curl ignores a .curlrc that would follow a redirection" ignores_curlrc
check "tm-vroom: curl posts to openrouteservice, and a closed port is code 3" vroom_posts
