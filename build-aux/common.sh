# shellcheck shell=bash
# What the scripts share. Sourcing this sets $root, the top of the source tree.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the packages of the given groups, one to a line.
list_packages() {
    awk -v groups=" $* " \
        'NF > 1 && index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
        "$root/build-aux/packages"
}

# Installs what is missing from the given groups.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here: install the like of build-aux/packages yourself." >&2
        return
    fi
    local package missing=() as_root=()
    for package in $(list_packages "$@"); do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing missing packages: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. Install them as root and try again." >&2
            return 1
        fi
        as_root=(sudo)
    fi
    # One unreachable source fails the update; the install says whether that matters.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Sets up the build folder $1 with the options that follow, or applies them to the one there.
configure() {
    local folder=$1
    shift
    if [[ ! -f $folder/build.ninja ]]; then
        meson setup "$@" "$folder" "$root"
    elif (($# > 0)); then
        meson configure "$@" "$folder"
    fi
}

# Builds the given targets in the folder $1, or everything.
compile() {
    ninja -j "$(nproc)" -C "$@"
}
