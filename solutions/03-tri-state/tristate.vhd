-- One pin of an open-collector bus, such as PS/2's clock or data line.
-- It pulls the line low or lets go. A 1 is left to the pull-up resistor, so
-- this pin can never fight another that pulls low.
library ieee;
use ieee.std_logic_1164.all;

entity tristate is
  port (
    enable_i : in    std_logic;  -- 1: put data_i on the line; 0: let go
    data_i   : in    std_logic;  -- the bit to send
    data_o   : out   std_logic;  -- the level on the line, whoever made it
    pin_io   : inout std_logic); -- the line itself
end entity;

architecture rtl of tristate is
begin
  pin_io <= '0' when enable_i = '1' and data_i = '0' else 'Z';

  -- A simulator shows a pulled-up line as the weak 'H'; to_x01 makes that '1'.
  data_o <= to_x01(pin_io);
end architecture;
