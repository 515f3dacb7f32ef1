/* Usage: scan DEVICE BAUD STOP_BITS REGISTER COUNT TIMEOUT_MS ADDRESS... Prints each address that gives the registers. */
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc < 7) return 2;
  modbus_t *bus = modbus_new_rtu(argv[1], atoi(argv[2]), 'N', 8, atoi(argv[3]));
  if (!bus || modbus_connect(bus) < 0) return 1;
  modbus_set_response_timeout(bus, 0, atoi(argv[6]) * 1000);
  for (int at = 7; at < argc; at++) {
    uint16_t registers[MODBUS_MAX_READ_REGISTERS];
    modbus_set_slave(bus, atoi(argv[at]));
    if (modbus_read_registers(bus, atoi(argv[4]), atoi(argv[5]), registers) > 0) puts(argv[at]);
  }
  modbus_close(bus);
  return 0;
}
