// The processors that the process may use.
#ifndef GATUN_ABI_HOST_PROCESSORS_H
#define GATUN_ABI_HOST_PROCESSORS_H

namespace gatun::abi {

// The lesser of the main thread's affinity and the control group's limit. At least 1.
int usable_processors();

// The tightest CPU quota of the control groups in the file `membership` and of their ancestors,
// rounded up to whole processors, or INT_MAX. `mount` is where the hierarchies are.
int cgroup_limit(const char* membership, const char* mount);

// Gives this thread the main thread's affinity, in place of that of whichever thread started it.
void use_the_processors_of_the_process();

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_PROCESSORS_H
