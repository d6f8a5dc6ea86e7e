-- Takes the place of Xilinx's MMCME2_BASE on another maker's chip. The design uses one of its
-- outputs, so each of them carries that clock.
library ieee;
use ieee.std_logic_1164.all;

entity moved_mmcme2_base is
  port (
    clkin1                                      : in  std_logic;
    clkfbin, rst, pwrdwn                        : in  std_logic := '0';
    clkfbout, clkfboutb                         : out std_logic;
    clkout0, clkout1, clkout2, clkout3, clkout4 : out std_logic;
    clkout0b, clkout1b, clkout2b, clkout3b      : out std_logic;
    clkout5, clkout6                            : out std_logic;
    locked                                      : out std_logic);
end entity;

architecture wrapper of moved_mmcme2_base is
  signal stop, made : std_logic;
begin
  stop <= rst or pwrdwn;

  core : entity work.moved_pll_clock
    port map (clk_i => clkin1, rst_i => stop, clk_o => made, locked_o => locked);

  clkout0   <= made;
  clkout1   <= made;
  clkout2   <= made;
  clkout3   <= made;
  clkout4   <= made;
  clkout5   <= made;
  clkout6   <= made;
  clkout0b  <= not made;
  clkout1b  <= not made;
  clkout2b  <= not made;
  clkout3b  <= not made;
  clkfbout  <= '0';
  clkfboutb <= '1';
end architecture;
