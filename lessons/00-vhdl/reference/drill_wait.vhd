-- A pulse of 100 ns, measured in clocks.
library ieee;
use ieee.std_logic_1164.all;

entity drill_wait is
  port (
    clk_i   : in  std_logic; -- 40 MHz: one clock is 25 ns
    start_i : in  std_logic;
    led_o   : out std_logic
  );
end entity;

architecture rtl of drill_wait is
  constant length_c : positive := 100 / 25; -- in clocks
  signal remaining  : natural range 0 to length_c := 0;
begin
  count_down : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if start_i = '1' then
        remaining <= length_c;
      elsif remaining /= 0 then
        remaining <= remaining - 1;
      end if;
    end if;
  end process;

  led_o <= '1' when remaining /= 0 else '0';
end architecture;
