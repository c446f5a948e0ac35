/* This export is plain C, which spares each call a second crossing into Go. */
#include <stdlib.h>

/* A DLL exports only what is marked, and cgo marks only the functions in Go. The mark must be on
 * the first declaration, so the header's is left out. */
#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#define TOPOCOUNT_TYPES_ONLY
#else
#define EXPORTED
#endif

#include "topocount.h"

EXPORTED void topocount_free(topocount_buffer *buffer) {
    if (buffer != NULL) {
        free(buffer->data);
        buffer->data = NULL;
        buffer->size = 0;
    }
}
