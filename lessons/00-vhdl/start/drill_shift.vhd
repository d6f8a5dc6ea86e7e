-- Drill 18: a shift register.
--
-- At each rising edge with shift_i '1', every bit moves one place to the right.
-- bit_i comes in at the left, as bit 3, and bit 0 is lost.
--
-- To check this file:  cursorlab check drill_shift
-- When you are stuck:  cursorlab hint drill_shift
library ieee;
use ieee.std_logic_1164.all;

entity drill_shift is
  port (
    clk_i   : in  std_logic;
    shift_i : in  std_logic;
    bit_i   : in  std_logic;
    bits_o  : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of drill_shift is
  signal bits : std_logic_vector(3 downto 0) := "0000";
begin
  shift : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO: shift to the right, when shift_i is '1'.
      bits(3) <= bit_i;
    end if;
  end process;

  bits_o <= bits;
end architecture;
