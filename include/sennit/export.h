/* Marks the public API. Everything else in the libraries is hidden. */
#ifndef SENNIT_EXPORT_H
#define SENNIT_EXPORT_H

#if defined(__GNUC__)
#define SENNIT_API __attribute__((visibility("default")))
#else
#define SENNIT_API
#endif

#endif
