/* Starts a program on a bare Cortex-M0. Its output and its exit status reach the host by semihosting. */
#include <stdlib.h>
#include <string.h>

extern char data_source[], data_start[], data_end[], end[], stack_top[];
void initialise_monitor_handles(void);
int main(void);

void reset(void)
{
    memcpy(data_start, data_source, (size_t)(data_end - data_start));
    memset(data_end, 0, (size_t)(end - data_end));
    initialise_monitor_handles();
    exit(main());
}

__attribute__((section(".vectors"), used)) static const struct {
    char *stack;
    void (*entry)(void);
} vectors = {stack_top, reset};
