# Fish completion for sennit.

set -l first __fish_use_subcommand
set -l any "not $first"
set -l compiling '__fish_seen_subcommand_from run eval compile check inputs dis'
set -l running '__fish_seen_subcommand_from run eval repl'
set -l rendering '__fish_seen_subcommand_from run eval'
set -l compile '__fish_seen_subcommand_from compile'

complete -c sennit -n $first -f -a run -d 'Run a script, a template or bytecode'
complete -c sennit -n $first -f -a eval -d 'Run code given on the command line'
complete -c sennit -n $first -f -a compile -d 'Compile to bytecode, or to a C header of it'
complete -c sennit -n $first -f -a check -d 'Report errors and warnings without running the files'
complete -c sennit -n $first -f -a inputs -d 'List the inputs that a program takes'
complete -c sennit -n $first -f -a dis -d "Show a program's instructions"
complete -c sennit -n $first -f -a repl -d 'Try expressions and definitions interactively'
complete -c sennit -n $first -l version -d 'Show the version'
complete -c sennit -l help -d 'Show help'
complete -c sennit -n '__fish_seen_subcommand_from eval repl' -f

complete -c sennit -n $compiling -l dialect -x -a 'curv template aya dada fol' -d 'The language of the source'
complete -c sennit -n $compiling -l escape -x -a 'none html json shell sql csv url c xml' -d 'How inserted values are escaped'
complete -c sennit -n $compiling -l input -x -d 'Declare the inputs'
complete -c sennit -n $any -l strict -d 'Keep literals and characters to those of Curv'
complete -c sennit -n $any -l warnings -x -a 'report error off' -d 'What becomes of a warning'

complete -c sennit -n $running -s D -x -d 'Set an input to a string'
complete -c sennit -n $running -l set -x -d 'Set an input or a field within one'
complete -c sennit -n $running -l data -rF -d 'Set inputs from a data file'
complete -c sennit -n $running -l merge -rF -d 'Merge a data file at every depth'
complete -c sennit -n $running -l data-format -x -a 'json yaml toml csv tsv env' -d 'The format of the data'
complete -c sennit -n $running -l encoding -x -a 'windows-1252 windows-1251 shift_jis gbk utf-16le' -d 'The encoding of the data'
complete -c sennit -n $running -l env -d 'Set inputs from environment variables'
complete -c sennit -n $running -l max-steps -x -d 'Steps that a run may take'
complete -c sennit -n $running -l max-memory -x -d 'Memory that a run may hold'
complete -c sennit -n $running -l max-output -x -d 'Text that a run may write'
complete -c sennit -n $running -l max-depth -x -d 'Calls that may be in progress at once'

complete -c sennit -n $rendering -l each -rF -d 'Run once for each row'
complete -c sennit -n $rendering -l jobs -x -d 'Threads for the rows'
complete -c sennit -n $rendering -l repr -d 'Write the value as code'
complete -c sennit -n $rendering -l newline -x -a 'lf crlf' -d 'The line break to write'
complete -c sennit -n "$rendering compile" -s o -rF -d 'The file to write'
complete -c sennit -n $rendering -l out-dir -x -a '(__fish_complete_directories)' -d 'The directory to write files in'
complete -c sennit -n "$rendering compile" -l if-changed -d 'Leave a file alone if it would be the same'

complete -c sennit -n $compile -l strip -d 'Leave out positions and source lines'
complete -c sennit -n $compile -l emit -x -a 'bytecode header' -d 'What to write'
complete -c sennit -n "$compile run" -l depfile -rF -d 'Write a rule for Make or Ninja'
