-- Lesson 3: one open-drain pin, for PS/2's clock line or its data line.
--
--   enable_i  data_i | pin_io
--      0       any   |  'Z'    let go
--      1        0    |  '0'    pull the line low
--      1        1    |  'Z'    let go: the pull-up resistor makes the 1
--
-- data_o is always the level on the line, whoever made it.
-- Driving '1' in the last row, as a plain tri-state buffer does, passes with a
-- warning.
--
-- To check this file:  cursorlab check tristate
-- When you are stuck:  cursorlab hint tristate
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
  -- TODO 1: pull the line low when the table says so, and let go otherwise.
  pin_io <= 'Z';

  -- TODO 2: read the line back. to_x01(...) turns the pull-up's 'H' into '1'.
  data_o <= '1';
end architecture;
