-- Drill 14: a register.
--
-- At each rising edge of clk_i, q_o takes the value of d_i. It keeps that value
-- until the next rising edge.
--
-- To check this file:  cursorlab check drill_register
-- When you are stuck:  cursorlab hint drill_register
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_register is
  port (
    clk_i : in  std_logic;
    d_i   : in  unsigned(3 downto 0);
    q_o   : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_register is
begin
  -- TODO: this is only a wire. Put it into a clocked process.
  q_o <= d_i;
end architecture;
