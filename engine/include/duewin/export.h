#ifndef DUEWIN_EXPORT_H
#define DUEWIN_EXPORT_H

/* Marks what the shared library exports; everything else is hidden. */
#define DUEWIN_API __attribute__((visibility("default")))

#endif
