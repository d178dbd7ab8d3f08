#!/usr/bin/env bash
# stage.sh PROGRAMS TREE [PREFIX] lays out in TREE what an installation on Linux holds,
# from the programs in the folder PROGRAMS. With no PREFIX the menu finds them on the PATH.
. "$(dirname "$0")/common.sh"

programs=$1 tree=$2 prefix=${3:-}
id=$(detail ID)
umask 022

# put PATH writes its input to that path in the tree.
put() {
	mkdir -p "$(dirname "$tree/$1")"
	cat >"$tree/$1"
}

for program in dtbmeta dtbmeta-gui; do
	put "bin/$program" <"$programs/$program"
	chmod 755 "$tree/bin/$program"
done

put "share/applications/$id.desktop" <<END
[Desktop Entry]
Type=Application
Name=$(detail Name)
Comment=Check and edit the metadata of DAISY talking books
Exec="${prefix:+$prefix/bin/}dtbmeta-gui" %f
Icon=$id
Terminal=false
Categories=Office;Publishing;
Keywords=DAISY;DTB;NCC;OPF;talking book;metadata;
END
put "share/icons/hicolor/256x256/apps/$id.png" <assets/icon.png
put "share/icons/hicolor/scalable/apps/$id.svg" <assets/icon.svg

"$programs/dtbmeta" completion bash | put share/bash-completion/completions/dtbmeta
"$programs/dtbmeta" completion zsh | put share/zsh/site-functions/_dtbmeta
"$programs/dtbmeta" completion fish | put share/fish/vendor_completions.d/dtbmeta.fish

put share/doc/dtbmeta/LICENSE <LICENSE
scripts/notices.sh | put share/doc/dtbmeta/NOTICES
