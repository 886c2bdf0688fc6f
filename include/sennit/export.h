/* Marks the public API. Everything else in the libraries is hidden. */
#ifndef SENNIT_EXPORT_H
#define SENNIT_EXPORT_H

#if defined(_WIN32) && defined(SENNIT_BUILDING_DLL)
#define SENNIT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SENNIT_API __attribute__((visibility("default")))
#else
#define SENNIT_API
#endif

#endif
