// Starting a thread that the program will not notice.
#ifndef GATUN_ABI_HOST_THREADS_H
#define GATUN_ABI_HOST_THREADS_H

namespace gatun::abi {

// The thread is detached, and takes none of the signals sent to the process. Returns false if it
// could not be started, with a warning the first time.
bool start_thread(void* (*function)(void*), void* argument);

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_THREADS_H
