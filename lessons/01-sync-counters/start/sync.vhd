-- Lesson 1: the VGA sync counters. Work through the four TODOs.
-- To check this file:  cursorlab check sync
-- When you are stuck:  cursorlab hint sync
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity sync is
  generic (
    -- One line, in clocks. The defaults are 800x600 at 60 Hz.
    h_visible_g  : positive  := 800;
    h_front_g    : positive  := 40;
    h_sync_g     : positive  := 128;
    h_back_g     : positive  := 88;
    -- One frame, in lines.
    v_visible_g  : positive  := 600;
    v_front_g    : positive  := 1;
    v_sync_g     : positive  := 4;
    v_back_g     : positive  := 23;
    -- The level of each sync pin during its pulse.
    h_polarity_g : std_logic := '1';
    v_polarity_g : std_logic := '1'
  );
  port (
    clk_i     : in  std_logic;
    rst_i     : in  std_logic;             -- '1': start again
    enable_i  : in  std_logic;             -- '1': move on one pixel at this clock
    hsync_o   : out std_logic;             -- one pulse a line
    vsync_o   : out std_logic;             -- one pulse a frame
    visible_o : out std_logic;             -- '1' while the beam is in the picture
    x_o       : out unsigned(11 downto 0); -- the pixel's column, 0 at the left
    y_o       : out unsigned(11 downto 0)  -- the pixel's row, 0 at the top
  );
end entity;

architecture rtl of sync is
  -- A line and a frame both go: picture, front porch, sync pulse, back porch.
  -- Use the generics, not 800 or 1056: the check also tries another mode.
  constant h_total_c : positive := h_visible_g + h_front_g + h_sync_g + h_back_g;
  constant v_total_c : positive := v_visible_g + v_front_g + v_sync_g + v_back_g;

  signal x : unsigned(11 downto 0) := (others => '0'); -- clocks since the line began
  signal y : unsigned(11 downto 0) := (others => '0'); -- lines since the frame began
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then
        -- TODO 1: count x, so that one round takes h_total_c clocks.
        -- TODO 2: step y once a line, so that one round takes v_total_c lines.
        null; -- does nothing: replace it
      end if;

      if rst_i = '1' then -- the last assignment wins
        x <= (others => '0');
        y <= (others => '0');
      end if;
    end if;
  end process;

  -- TODO 3: give each pin its polarity during its pulse, and the opposite otherwise.
  hsync_o <= not h_polarity_g; -- use "when" and "else", as in drill_when
  vsync_o <= not v_polarity_g;

  -- TODO 4: '1' while both counters are inside the picture.
  visible_o <= '0';

  x_o <= x;
  y_o <= y;
end architecture;
