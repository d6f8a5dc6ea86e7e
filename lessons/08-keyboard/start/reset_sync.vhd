-- Makes a reset that ends just after an edge of the clock. Ready-made.
library ieee;
use ieee.std_logic_1164.all;

entity reset_sync is
  port (
    clk_i    : in  std_logic;
    locked_i : in  std_logic; -- 0: the clock cannot be trusted yet
    button_i : in  std_logic; -- 1: pressed
    rst_o    : out std_logic);
end entity;

architecture rtl of reset_sync is
  signal locked_sync, button_sync : std_logic_vector(1 downto 0) := "00";
  signal running                  : std_logic := '0';
begin
  synchronise : process (clk_i)
  begin
    if rising_edge(clk_i) then
      locked_sync <= locked_sync(0) & locked_i;
      button_sync <= button_sync(0) & button_i;
      running     <= locked_sync(1) and not button_sync(1);
    end if;
  end process;

  rst_o <= not running;
end architecture;
