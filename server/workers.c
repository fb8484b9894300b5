#include "workers.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/resource.h>

/* On Linux this lowers the calling thread alone, so probes and small requests go first. */
enum {
    WORKER_NICENESS = 5
};

static struct {
    pthread_mutex_t lock;
    pthread_cond_t change;
    task *first, *last;
    size_t load, room;
    bool closed, ending;
    pthread_t *threads;
    size_t count;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER, .change = PTHREAD_COND_INITIALIZER};

static void *work(void *unused) {
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + WORKER_NICENESS);
    pthread_mutex_lock(&pool.lock);
    while (!pool.ending) {
        task *t = pool.first;
        if (!t) {
            pthread_cond_wait(&pool.change, &pool.lock);
            continue;
        }
        pool.first = t->next;
        pthread_mutex_unlock(&pool.lock);
        t->run(t);
        pthread_mutex_lock(&pool.lock);
        pool.load--;
        pthread_mutex_unlock(&pool.lock);
        t->finish(t);
        pthread_mutex_lock(&pool.lock);
    }
    pthread_mutex_unlock(&pool.lock);
    return unused;
}

bool workers_start(size_t count, size_t queue) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    pool.room = count + queue;
    pool.threads = calloc(count, sizeof *pool.threads);
    while (pool.threads && pool.count < count &&
           pthread_create(&pool.threads[pool.count], &attributes, work, NULL) == 0)
        pool.count++;
    pthread_attr_destroy(&attributes);
    return pool.count == count;
}

bool workers_reserve(void) {
    pthread_mutex_lock(&pool.lock);
    bool taken = !pool.closed && pool.load < pool.room;
    pool.load += taken;
    pthread_mutex_unlock(&pool.lock);
    return taken;
}

void workers_submit(task *t) {
    t->next = NULL;
    pthread_mutex_lock(&pool.lock);
    *(pool.first ? &pool.last->next : &pool.first) = t;
    pool.last = t;
    pthread_cond_signal(&pool.change);
    pthread_mutex_unlock(&pool.lock);
}

size_t workers_load(void) {
    pthread_mutex_lock(&pool.lock);
    size_t load = pool.load;
    pthread_mutex_unlock(&pool.lock);
    return load;
}

bool workers_stop(void) {
    pthread_mutex_lock(&pool.lock);
    bool idle = pool.load == 0;
    pool.closed = true;
    pool.ending = idle;
    pthread_cond_broadcast(&pool.change);
    pthread_mutex_unlock(&pool.lock);
    for (size_t i = 0; idle && i < pool.count; i++)
        pthread_join(pool.threads[i], NULL);
    if (idle)
        free(pool.threads);
    return idle;
}
