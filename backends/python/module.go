package python

import (
	"slices"
	"strings"
)

// A file of one of these names cannot be imported on some usual build of Python: the module
// is built in or frozen, is loaded before any program, or is needed by typing, which a library imports.
const takenModules = `abc array atexit binascii builtins cmath codecs collections contextlib copyreg encodings enum errno faulthandler fcntl
	functools gc genericpath grp importlib io itertools keyword marshal math msvcrt nt ntpath operator os posix posixpath pwd pyexpat re reprlib
	runpy select site spwd stat sys syslog time types typing typing_extensions unicodedata warnings winreg xxsubtype zipimport zlib`

// moduleName is the wanted name, unless a module of that name could not be imported.
func moduleName(wanted string) string {
	if slices.Contains(strings.Fields(takenModules+" "+pythonKeywords), wanted) {
		return wanted + "_api"
	}
	return wanted
}
