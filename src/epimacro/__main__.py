from epimacro.cli import main

main()
