# Completion of patina's commands and options, which it reads from the program's own help.
_patina() {
    local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices=""
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --texture-rule) choices="standard multiply" ;;
    --x3d-version) choices="3.0 3.1 3.2 3.3 4.0" ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="render validate convert set --help --version"
        elif [[ $word == -* && $command =~ ^(render|validate|convert|set)$ ]]; then
            choices=$(patina "$command" --help | grep -oE -- '--[a-z0-9-]+' | sort -u)
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _patina patina
