#if !HAS_KERNEL
/* A block's size is in the word before it. Freed blocks wait in one list, behind a lock so that all cores can allocate. */
struct __block { size_t size; struct __block *next; };
struct __block *volatile __freed; /* malloc looks at it before it takes the lock. */
volatile int __heap_lock;
size_t __private_heap_left = HEAP_BYTES;

#define HEADER(memory) ((struct __block *)((size_t *)(memory) - 1))
#define AFTER(block) ((struct __block *)((char *)&(block)->next + (block)->size))
#define LOCK_HEAP() while (rmw(&__heap_lock, 0, 1))
#define UNLOCK_HEAP() (__heap_lock = 0)
/* A smaller remainder would only make the list longer. */
#define SMALLEST_SPLIT 64

void __give_back(struct __block *block) {
    LOCK_HEAP();
    block->next = __freed;
    __freed = block;
    UNLOCK_HEAP();
}

/* Cuts a block down to `size` bytes. Gives the rest as a block, or NULL if that is not worth it. */
struct __block *__split_block(struct __block *block, size_t size) {
    size_t spare = block->size - size;
    if (spare < SMALLEST_SPLIT) return NULL;
    block->size = size;
    AFTER(block)->size = spare - sizeof(size_t);
    return AFTER(block);
}

struct __block *__reuse_block(size_t size) {
    struct __block *block, *rest, *volatile *link = &__freed;
    if (!__freed) return NULL;
    LOCK_HEAP();
    while ((block = *link) && block->size < size) link = &block->next;
    if (block && (rest = __split_block(block, size))) rest->next = block->next, *link = rest;
    else if (block) *link = block->next;
    UNLOCK_HEAP();
    return block;
}

/* Service 9 would give more than the machine can hold, so this counts what is left. */
struct __block *__extend_heap(size_t size) {
    size_t bytes = size + sizeof(size_t);
    for (size_t left = HEAP_BYTES, found; left >= bytes; left = found) {
        if ((found = rmw(&__private_heap_left, left, left - bytes)) != left) continue;
        struct __block *block = (struct __block *)syscall(9, bytes);
        block->size = size;
        return block;
    }
    return NULL;
}

/* A radix sort, from the lowest bit. */
struct __block *__by_address(struct __block *list) {
    for (size_t bit = 4; bit; bit <<= 1) {
        struct __block *ones = NULL, **ends[2] = {&list, &ones};
        for (struct __block *block = list; block; block = block->next) {
            int side = ((size_t)block & bit) != 0;
            *ends[side] = block;
            ends[side] = &block->next;
        }
        *ends[1] = NULL;
        *ends[0] = ones;
    }
    return list;
}

/* Joins free neighbours, the rest of the heap among them. It is slow, so it waits until nothing else helps. */
void __coalesce_heap(void) {
    LOCK_HEAP();
    size_t left = rmw(&__private_heap_left, 0, 0);
    struct __block *block = left > sizeof(size_t) ? __extend_heap(left - sizeof(size_t)) : NULL;
    if (block) block->next = __freed, __freed = block;
    for (block = __freed = __by_address(__freed); block; block = block->next)
        for (; block->next == AFTER(block); block->next = block->next->next) block->size += sizeof(size_t) + block->next->size;
    UNLOCK_HEAP();
}

void *malloc(size_t size) {
    if (size > HEAP_BYTES) return NULL;
    size = size ? size + 3 & ~3 : 4;
    struct __block *block = __reuse_block(size);
    if (!block) block = __extend_heap(size);
    if (!block) __coalesce_heap(), block = __reuse_block(size);
    return block ? &block->next : NULL;
}

void free(void *memory) {
    if (memory) __give_back(HEADER(memory));
}

void *aligned_alloc(size_t alignment, size_t size) {
    if (alignment & alignment - 1 || alignment > HEAP_BYTES || size > HEAP_BYTES) return NULL;
    if (alignment <= 4) return malloc(size);
    /* There is room for the bytes before the aligned block to be a block of their own. */
    char *first = malloc(size + alignment + sizeof(struct __block));
    if (!first) return NULL;
    char *memory = (char *)((size_t)first + sizeof(struct __block) + alignment - 1 & -alignment);
    HEADER(memory)->size = HEADER(first)->size - (memory - first);
    HEADER(first)->size = memory - first - sizeof(size_t);
    __give_back(HEADER(first));
    return memory;
}

void *realloc(void *memory, size_t size) {
    if (!memory) return malloc(size);
    if (size == 0) return free(memory), NULL;
    if (HEADER(memory)->size >= size) {
        struct __block *rest = __split_block(HEADER(memory), size + 3 & ~3);
        if (rest) __give_back(rest);
        return memory;
    }
    void *larger = malloc(size);
    if (larger) memcpy(larger, memory, HEADER(memory)->size), free(memory);
    return larger;
}
#endif

void *calloc(size_t count, size_t size) {
    void *memory = size && count > -1u / size ? NULL : malloc(count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}
