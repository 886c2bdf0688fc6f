# Bash completion for sennit.

_sennit() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local compiling='--dialect --escape --input --strict --warnings'
    local running='-D --data --env --max-steps --max-memory --max-output --max-depth'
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
        --newline) words='lf crlf' ;;
        --emit) words='bytecode header' ;;
        -D | --input | --jobs | --max-*)
            compopt +o default 2>/dev/null
            return 0
            ;;
        *)
            if ((COMP_CWORD == 1)); then
                words='run eval compile check inputs dis repl --help --version'
            elif [[ $current == -* ]]; then
                case ${COMP_WORDS[1]} in
                    run | eval) words="$compiling $running --each --jobs -o --repr --newline" ;;
                    compile) words="$compiling --strip -o --emit --depfile" ;;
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
