-- Takes the place of Intel's altpll on another maker's chip. The design uses one of its outputs,
-- so each of them carries that clock.
library ieee;
use ieee.std_logic_1164.all;

entity moved_altpll is
  port (
    inclk  : in  std_logic_vector(1 downto 0);
    areset : in  std_logic := '0';
    pllena : in  std_logic := '1';
    pfdena : in  std_logic := '1';
    clk    : out std_logic_vector;
    locked : out std_logic);
end entity;

architecture wrapper of moved_altpll is
  signal stop, made : std_logic;
begin
  stop <= areset or not pllena;

  core : entity work.moved_pll_clock
    port map (clk_i => inclk(0), rst_i => stop, clk_o => made, locked_o => locked);

  outputs : for i in clk'range generate
    clk(i) <= made;
  end generate;
end architecture;
