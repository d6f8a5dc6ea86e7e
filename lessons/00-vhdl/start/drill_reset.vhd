-- Drill 16: add an enable, and mend the reset.
--
-- At each rising edge:
--   if rst_i is '1', q_o becomes 0, whatever enable_i is;
--   else if enable_i is '1', q_o takes d_i;
--   else q_o keeps its value.
--
-- To check this file:  cursorlab check drill_reset
-- When you are stuck:  cursorlab hint drill_reset
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_reset is
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;
    d_i      : in  unsigned(3 downto 0);
    q_o      : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_reset is
  signal value : unsigned(3 downto 0) := (others => '0');
begin
  store : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO 2: this reset never has any effect.
      if rst_i = '1' then
        value <= (others => '0');
      end if;

      -- TODO 1: only when enable_i is '1'.
      value <= d_i;
    end if;
  end process;

  q_o <= value;
end architecture;
