-- A register of four flip-flops.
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
  store : process (clk_i)
  begin
    if rising_edge(clk_i) then
      q_o <= d_i;
    end if;
  end process;
end architecture;
