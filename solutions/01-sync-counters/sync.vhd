-- The VGA sync counters: where the beam is, and the pulses that tell the monitor.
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
  -- A pulse covers the counts from its start up to, but not including, its stop.
  constant h_start_c : positive := h_visible_g + h_front_g;
  constant h_stop_c  : positive := h_start_c + h_sync_g;
  constant h_total_c : positive := h_stop_c + h_back_g;
  constant v_start_c : positive := v_visible_g + v_front_g;
  constant v_stop_c  : positive := v_start_c + v_sync_g;
  constant v_total_c : positive := v_stop_c + v_back_g;

  signal x : unsigned(x_o'range) := (others => '0');
  signal y : unsigned(y_o'range) := (others => '0');
begin
  assert h_total_c <= 2 ** x'length and v_total_c <= 2 ** y'length
    report "This mode is too large for the counters." severity failure;

  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then
        if x = h_total_c - 1 then
          x <= (others => '0');
          if y = v_total_c - 1 then
            y <= (others => '0');
          else
            y <= y + 1;
          end if;
        else
          x <= x + 1;
        end if;
      end if;

      if rst_i = '1' then -- the last assignment wins
        x <= (others => '0');
        y <= (others => '0');
      end if;
    end if;
  end process;

  hsync_o   <= h_polarity_g when x >= h_start_c and x < h_stop_c else not h_polarity_g;
  vsync_o   <= v_polarity_g when y >= v_start_c and y < v_stop_c else not v_polarity_g;
  visible_o <= '1' when x < h_visible_g and y < v_visible_g else '0';
  x_o       <= x;
  y_o       <= y;
end architecture;
