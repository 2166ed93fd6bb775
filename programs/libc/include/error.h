/* Error messages in the form that GNU tools use. */
#ifndef _ERROR_H
#define _ERROR_H

void error(int, int, const char *, ...);

#endif
