# Bash completion for sennit.

_sennit() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local compiling='--dialect --escape --input --strict --warnings'
    local running='-D --set --data --merge --data-format --encoding --env'
    running+=' --max-steps --max-memory --max-output --max-depth'
    local rendering='--each --jobs -o --out-dir --if-changed --repr --newline'
    local words=

    # Bash splits --flag=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    case $previous in
        --dialect) words='curv template aya dada fol' ;;
        --escape) words='none html json shell sql csv url c xml' ;;
        --warnings) words='report error off' ;;
        --data-format) words='json yaml toml csv tsv env' ;;
        --encoding) words='windows-1252 windows-1251 shift_jis gbk utf-16le' ;;
        --newline) words='lf crlf' ;;
        --emit) words='bytecode header' ;;
        -D | --set | --input | --jobs | --max-*)
            compopt +o default 2>/dev/null
            return 0
            ;;
        *)
            if ((COMP_CWORD == 1)); then
                words='run eval compile check inputs dis repl --help --version'
            elif [[ $current == -* ]]; then
                case ${COMP_WORDS[1]} in
                    run) words="$compiling $running $rendering --depfile" ;;
                    eval) words="$compiling $running $rendering" ;;
                    compile) words="$compiling --strip -o --if-changed --emit --depfile" ;;
                    check | inputs | dis) words=$compiling ;;
                    repl) words="--strict --warnings $running" ;;
                esac
                words+=' --help'
            fi
            ;;
    esac
    # With no words, `-o default` completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _sennit sennit
