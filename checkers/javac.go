package checkers

import (
	"fmt"
	"regexp"
)

func javac() *Tool {
	return &Tool{
		Name: "javac", Language: "java",
		origin:      system("sudo apt-get install default-jdk-headless", "brew install openjdk"),
		versionArgs: []string{"-version"}, version: regexp.MustCompile(`(?m)^javac (\d\S*)`),
		stackPerLevel: 2 << 10,
		invoke: func(file string, limits Limits) invocation {
			var args []string
			for _, option := range jvmOptions(limits) {
				args = append(args, "-J"+option)
			}
			return invocation{args: append(args, "-XDrawDiagnostics", "-Xmaxerrs", noErrorLimit, "-proc:none", "-d", "classes", file), ownStack: true}
		},
		read: readLines(`^(?:[^: ]+:(?P<line>\d+):\d+:|-) (?P<code>compiler\.err\.[a-z.0-9]+)(?:: )?(?P<message>.*)`), errorExit: 1,
		rejections: []string{"compiler.err.prob.found.req"},
		overflowed: jvmOverflow(), crashed: regexp.MustCompile(`An exception has occurred in the compiler|compiler\.misc\.bug`),
	}
}

// noErrorLimit lifts the Java compilers' cap of 100 errors, past which a rejected query would look accepted.
const noErrorLimit = "2000000000"

func jvmOptions(limits Limits) []string {
	const smallestStack, largestStack = 160 << 10, 1 << 30
	return []string{
		fmt.Sprintf("-Xss%dk", min(max(limits.Stack, smallestStack), largestStack)>>10),
		// Each collection scans the whole stack, so a roomy heap keeps deep runs linear.
		fmt.Sprintf("-Xmx%dm", max(limits.Memory*3/4>>20, 64)), "-XX:+UseSerialGC",
		// The JVM would leave a file in /tmp when it is killed.
		"-XX:-UsePerfData", "-Duser.language=en",
	}
}

func jvmOverflow() *regexp.Regexp {
	return regexp.MustCompile(`java\.lang\.(StackOverflowError|OutOfMemoryError)|stack size specified is too small`)
}
