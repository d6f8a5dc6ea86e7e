-- Drill 19: a loop in a function.
--
-- The odd parity bit is '1' when a vector has an even number of ones, and '0'
-- when it has an odd number. One function serves both inputs.
--
-- To check this file:  cursorlab check drill_loop
-- When you are stuck:  cursorlab hint drill_loop
library ieee;
use ieee.std_logic_1164.all;

entity drill_loop is
  port (
    byte_i          : in  std_logic_vector(7 downto 0);
    nibble_i        : in  std_logic_vector(3 downto 0);
    byte_parity_o   : out std_logic;
    nibble_parity_o : out std_logic
  );
end entity;

architecture rtl of drill_loop is
  function odd_parity(bits : std_logic_vector) return std_logic is
    variable parity : std_logic := '1';
  begin
    -- TODO: go through all the bits. Each '1' flips parity.
    return parity;
  end function;
begin
  byte_parity_o   <= odd_parity(byte_i);
  nibble_parity_o <= odd_parity(nibble_i);
end architecture;
