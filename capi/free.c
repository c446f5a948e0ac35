/* This export is plain C, which spares each call a second crossing into Go. */
#include <stdlib.h>

#include "topocount.h"

void topocount_free(topocount_buffer *buffer) {
    if (buffer != NULL) {
        free(buffer->data);
        buffer->data = NULL;
        buffer->size = 0;
    }
}
