/* The libraries' macros that cppcheck does not know. */
#define G_GNUC_PRINTF(format, first)
#define G_GNUC_NULL_TERMINATED
#define json_object_foreach(object, key, value) while (json_next(object, &key, &value))
#define json_array_foreach(array, index, value) while (json_next(array, &index, &value))
