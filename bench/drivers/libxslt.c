/* The loop that drivers.ts describes, for libxslt. */
#include <libxslt/transform.h>
#include <libxslt/xsltutils.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MOST_REPEATS 100000

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) {
  double difference = *(const double *)a - *(const double *)b;
  return (difference > 0) - (difference < 0);
}

static double median(double *values, int count) {
  qsort(values, count, sizeof *values, ascending);
  return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static void *required(void *value, const char *path) {
  if (value) return value;
  fprintf(stderr, "libxslt failed on %s\n", path);
  exit(1);
}

static void repeat(xsltStylesheetPtr stylesheet, char **paths, double milliseconds, int is_measured) {
  static double parsing[MOST_REPEATS], transforming[MOST_REPEATS];
  xmlChar *bytes = NULL;
  int length, count = 0;
  double end = now() + milliseconds;
  do {
    xmlFree(bytes);
    double start = now();
    xmlDocPtr source = required(xmlReadFile(paths[1], NULL, XSLT_PARSE_OPTIONS | XML_PARSE_NONET), paths[1]);
    double parsed = now();
    xmlDocPtr result = required(xsltApplyStylesheet(stylesheet, source, NULL), paths[0]);
    xsltSaveResultToString(&bytes, &length, result, stylesheet);
    xmlFreeDoc(result);
    double transformed = now();
    xmlFreeDoc(source);
    transforming[count] = transformed - parsed;
    parsing[count++] = parsed - start + now() - transformed;
  } while (now() < end && count < MOST_REPEATS);
  if (is_measured) {
    printf("%f %f\n", median(parsing, count), median(transforming, count));
    FILE *file = required(fopen(paths[2], "wb"), paths[2]);
    fwrite(bytes, 1, length, file);
    fclose(file);
  }
  xmlFree(bytes);
}

int main(int argc, char **argv) {
  int count = (argc - 2) / 3;
  char **paths = argv + 2;
  xsltStylesheetPtr stylesheets[count];
  for (int i = 0; i < count; i++) {
    stylesheets[i] = required(xsltParseStylesheetFile(BAD_CAST paths[3 * i]), paths[3 * i]);
  }
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; i < count; i++) repeat(stylesheets[i], paths + 3 * i, atof(argv[1]), pass);
  }
  return 0;
}
