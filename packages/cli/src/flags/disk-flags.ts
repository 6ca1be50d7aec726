export const diskHelp = `Operations:
  create IMAGE                make an empty Diablo 31 disk; IMAGE must not exist
  list IMAGE [DIRECTORY]      list the files, with their lengths and dates
  read IMAGE NAME [FILE]      copy a file out, by default to standard output
  write IMAGE NAME [FILE]     copy a file in, by default from standard input
  delete IMAGE NAME           delete a file, or an empty directory
  mkdir IMAGE NAME            make a directory; 'NAME>OTHER' is then a file in it
  repair IMAGE                rebuild links, directories and hints from the labels

Flags:
  --text                      read and write: convert between the Alto's line ends and yours
  --dry-run                   repair: report, change nothing, and give status 1 if repairs are due`;
