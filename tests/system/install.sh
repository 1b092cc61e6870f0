#!/bin/sh
# The product installs from a tarball and from a clone.  These build it anew, so only CI runs them.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

PATH=${PATH#*:} # without the tools under test
unset BUILD CC CFLAGS LDFLAGS
top=$PWD

works_without_source() {
	make -s -j 2 -C "$1" CFLAGS=-O0 install PREFIX="$top/$2" && rm -rf "$1" || exit
	mkdir "$2.elsewhere" && cd "$2.elsewhere" || exit
	same "$("$top/$2/bin/tm-solve" -q "$FIXTURES/box.tsp" | grep Length)" "COMMENT : Length = 200"
	make -s -f "$top/$2/share/tourmerge/experiment.mk" NAMES='grid routes' >table || exit
	same "$(grep -c optimal table)" 2
}

tarball() {
	make -s -C "$ROOT" BUILD="$top/dist" dist && gzip -dc dist/tourmerge-*.tar.gz | tar xf - || exit
	mv tourmerge-* unpacked
	mkdir no-git && printf '#!/bin/sh\nexit 127\n' >no-git/git && chmod +x no-git/git
	PATH=$top/no-git:$PATH make -s -j 2 -C unpacked CFLAGS=-O0 check DATA=none \
		TESTS='tests/base/% tests/cmd/reference.sh tests/cmd/released.sh' >log || fail "$(grep -A 12 ^FAIL log)"
	grep -q '^skip reference' log || fail "no case said that it was skipped"
	works_without_source unpacked from-tarball
}

clone() {
	git -c safe.directory='*' clone -q "file://$ROOT" cloned || exit
	make -s -j 2 -C cloned CFLAGS=-O0 install DESTDIR="$top/a stage" PREFIX=/opt/tm || exit
	for file in bin/tm-dp share/man/man1/tm-dp.1 share/man/man5/tm-stream.5 share/tourmerge/thesis.mk; do
		[ -s "a stage/opt/tm/$file" ] || fail "$file is not installed"
	done
	make -s -C cloned uninstall DESTDIR="$top/a stage" PREFIX=/opt/tm
	same "$(find 'a stage' -type f)" "" "left by uninstall"
	works_without_source cloned from-clone
}

check "install: a tarball passes tests without git, and installs" tarball
if [ -e "$ROOT/.git" ]; then
	check "install: a clone installs and uninstalls" clone
else
	echo "skip install: a clone installs and uninstalls: this is no git repository"
fi
