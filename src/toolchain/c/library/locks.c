/* On several cores, each call on a stream holds its lock, so that calls do not mingle. So does rand. */
#if IS_SHARED
#if HAS_KERNEL
/* A handler may print in the middle of a call. So the low byte names the core, and the rest counts such calls. */
void __library_lock(int *lock) {
    int me = core_id() + 1, found;
    while ((found = rmw(lock, 0, me)) && (found & 0xff) != me);
    if (found) rmw(lock, found, found + 0x100);
}

void __library_unlock(int *lock) {
    int found = rmw(lock, 0, 0);
    rmw(lock, found, found > 0xff ? found - 0x100 : 0);
}
#else
void __library_lock(int *lock) { while (rmw(lock, 0, 1)); }
/* A plain store would stay in the buffer, which printing leaves empty. */
void __library_unlock(int *lock) { rmw(lock, 1, 0); }
#endif

/* What the program's own putchar or getchar does is ordered by the lock, which the race check then has to see. */
#if HAS_OWN_PUTCHAR
#define __private_output_lock __output_lock
#endif
#if HAS_OWN_GETCHAR
#define __private_input_lock __input_lock
#endif
int __private_output_lock, __private_input_lock, __private_random_lock;

#define LOCK(name) __library_lock(&__private_##name##_lock)
#define UNLOCK(name) __library_unlock(&__private_##name##_lock)
#else
#define LOCK(name)
#define UNLOCK(name)
#endif
