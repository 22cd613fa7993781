from testexec.cli.main import main

main()
