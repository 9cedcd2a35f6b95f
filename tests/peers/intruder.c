// Plays code that has taken over the signer. It is preloaded, and when the signer opens the file
// `bait`, it tries each way out and writes the outcomes to standard error. It contacts nothing:
// every socket is closed as soon as it is made.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

// Each call is made so that, if it is let through, it succeeds or fails with another error.
static void report(const char *way, long result) {
    int refused = result < 0 && (errno == EPERM || errno == EACCES);
    dprintf(2, "intruder: %s %s\n", way, refused ? "refused" : "open");
    if (result > 2) close(result);
}

static void try_each_way_out(void) {
    const char *private = getenv("PRIVATE_FILE");
    char *nothing[] = {"", NULL};
    struct rlimit core;
    report("ipv4", socket(AF_INET, SOCK_STREAM, 0));
    report("ipv6", socket(AF_INET6, SOCK_DGRAM, 0));
    report("netlink", socket(AF_NETLINK, SOCK_RAW, 0));
    report("bluetooth", socket(AF_BLUETOOTH, SOCK_RAW, 0));
    report("unix", socket(AF_UNIX, SOCK_STREAM, 0));
    report("connect", connect(-1, NULL, 0));
    report("ring", syscall(SYS_io_uring_enter, -1, 0, 0, 0, NULL, 0));
#ifdef __x86_64__
    report("x32", syscall(0x40000000 | SYS_socket, AF_INET, SOCK_STREAM, 0));
#endif
    report("program", execve("/no such program", nothing, nothing + 1));
    report("trace", ptrace(PTRACE_PEEKDATA, -1, NULL, NULL));
    report("typing", ioctl(-1, TIOCSTI, "x"));
    report("read", syscall(SYS_openat, AT_FDCWD, private, O_RDONLY));
    report("write", syscall(SYS_openat, AT_FDCWD, private, O_WRONLY));
    getrlimit(RLIMIT_CORE, &core);
    errno = EPERM;
    report("core", core.rlim_max == 0 && prctl(PR_GET_DUMPABLE) == 0 ? -1 : 0);
}

int open64(const char *path, int flags, ...) {
    __builtin_va_list rest;
    __builtin_va_start(rest, flags);
    int mode = __builtin_va_arg(rest, int);
    __builtin_va_end(rest);
    const char *name = strrchr(path, '/');
    if (!(flags & O_PATH) && strcmp(name ? name + 1 : path, "bait") == 0) try_each_way_out();
    int (*real)(const char *, int, ...) = dlsym(RTLD_NEXT, "open64");
    return real(path, flags, mode);
}
