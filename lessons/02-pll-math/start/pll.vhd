-- Lesson 2: make the pixel clock of 800x600 at 60 Hz. Work through the four TODOs.
-- To check this file:  cursorlab check pll
-- When you are stuck:  cursorlab hint pll
library ieee;
use ieee.std_logic_1164.all;

library altera_mf; -- the ready-made parts that come with Quartus
use altera_mf.all;

entity pll is
  generic (
    -- TODO 1: the ratio that makes the pixel clock from 50 MHz.
    multiply_g : positive := 1;
    divide_g   : positive := 1
  );
  port (
    clk_i    : in  std_logic; -- 50 MHz, from the board
    rst_i    : in  std_logic; -- '1': stop, and lock again afterwards
    clk_o    : out std_logic; -- 50 MHz * multiply_g / divide_g
    locked_o : out std_logic  -- '1' once clk_o can be trusted
  );
end entity;

architecture wrapper of pll is
  -- The part of Intel's altpll that is needed here, declared as the wizard does.
  -- A component lists the generics and ports of a part. Leave it as it is.
  component altpll
    generic (
      clk0_multiply_by       : natural;
      clk0_divide_by         : natural;
      clk0_duty_cycle        : natural;
      clk0_phase_shift       : string;
      inclk0_input_frequency : natural;
      compensate_clock       : string;
      intended_device_family : string;
      lpm_type               : string;
      operation_mode         : string;
      port_areset            : string;
      port_inclk0            : string;
      port_locked            : string;
      port_clk0              : string;
      width_clock            : natural
    );
    port (
      inclk  : in  std_logic_vector(1 downto 0);
      areset : in  std_logic;
      clk    : out std_logic_vector(4 downto 0);
      locked : out std_logic
    );
  end component;

  signal inputs  : std_logic_vector(1 downto 0); -- it has two clock inputs
  signal outputs : std_logic_vector(4 downto 0); -- and five outputs
begin
  inputs <= '0' & clk_i;

  core : altpll
    generic map (
      clk0_multiply_by       => multiply_g,
      clk0_divide_by         => divide_g,
      -- TODO 2: this stands for an input of 100 MHz. Make it the board's.
      inclk0_input_frequency => 10000,
      clk0_duty_cycle        => 50,
      clk0_phase_shift       => "0",
      compensate_clock       => "CLK0",
      intended_device_family => "Cyclone IV E",
      lpm_type               => "altpll",
      operation_mode         => "NORMAL",
      port_areset            => "PORT_USED",
      port_inclk0            => "PORT_USED",
      port_locked            => "PORT_USED",
      port_clk0              => "PORT_USED",
      width_clock            => 5
    )
    port map (
      inclk  => inputs,
      clk    => outputs,
      -- TODO 3: wire these two to the entity's ports. "open" is "not connected".
      areset => '0',
      locked => open
    );

  -- TODO 4: the pixel clock is bit 0 of the vector outputs.
  clk_o <= '0';
end architecture;
