# Completion of patina's commands and options, which it reads from the program's own help.
_patina() {
    local word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} choices=""
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --texture-rule) choices="standard multiply" ;;
    --tone-map) choices="none neutral aces" ;;
    --for) choices="x_ite x3dom castle vrml97 gltf" ;;
    --environment) choices="sky" ;;
    --charset) choices="windows-1250 windows-1251 windows-1252 ISO-8859-2 KOI8-R Shift_JIS EUC-JP GBK Big5 EUC-KR" ;;
    --x3d-version) choices="3.0 3.1 3.2 3.3 4.0 4.1" ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="render validate convert set bake sky publish --help --version"
        elif [[ $word == -* && $command =~ ^(render|validate|convert|set|bake|sky|publish)$ ]]; then
            choices=$(patina "$command" --help | grep -oE -- '--[a-z0-9-]+' | sort -u)
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _patina patina
