/* Brackets for public declarations: C linkage, and exported from the shared library. */
#ifndef CONICA_API_H
#define CONICA_API_H

#ifdef __cplusplus
#define CN_BEGIN_API _Pragma("GCC visibility push(default)") extern "C" {
#define CN_END_API \
    }              \
    _Pragma("GCC visibility pop")
#else
#define CN_BEGIN_API _Pragma("GCC visibility push(default)")
#define CN_END_API _Pragma("GCC visibility pop")
#endif

#endif
