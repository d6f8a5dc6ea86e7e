-- An LED that changes at every fifth clock.
library ieee;
use ieee.std_logic_1164.all;

entity drill_while is
  port (
    clk_i : in  std_logic;
    led_o : out std_logic
  );
end entity;

architecture rtl of drill_while is
  constant half_c : positive := 5; -- in clocks
  signal count    : natural range 0 to half_c - 1 := 0;
  signal led      : std_logic := '0';
begin
  blink : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if count = half_c - 1 then
        count <= 0;
        led   <= not led;
      else
        count <= count + 1;
      end if;
    end if;
  end process;

  led_o <= led;
end architecture;
