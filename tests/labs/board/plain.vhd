-- A whole board in one file, which the tests change a line at a time.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library altera_mf;
use altera_mf.altera_mf_components.all;

entity plain is
  port (
    CLOCK_50            : in    std_logic;
    KEY                 : in    std_logic_vector(3 downto 0);
    SW                  : in    std_logic_vector(17 downto 0);
    PS2_CLK, PS2_DAT    : inout std_logic;
    VGA_CLK             : out   std_logic;
    VGA_BLANK_N         : out   std_logic;
    VGA_HS, VGA_VS      : out   std_logic;
    VGA_R, VGA_G, VGA_B : out   std_logic_vector(7 downto 0));
end entity;

architecture rtl of plain is
  constant command : std_logic_vector(9 downto 0) := '1' & '0' & x"F4";
  constant size    : natural := 12;
  type phase_t is (pause, inhibit, sending, answer, listening);

  signal references      : std_logic_vector(1 downto 0);
  signal clocks          : std_logic_vector(4 downto 0);
  signal clk             : std_logic;
  signal h               : unsigned(10 downto 0) := (others => '0');
  signal v               : unsigned(9 downto 0) := (others => '0');
  signal frames          : unsigned(7 downto 0) := (others => '0');
  signal clk_in, dat_in  : std_logic_vector(2 downto 0) := "111";
  signal key_in, sw_in   : std_logic_vector(1 downto 0) := "10";
  signal phase           : phase_t := pause;
  signal timer           : unsigned(26 downto 0) := (others => '0');
  signal outgoing        : std_logic_vector(9 downto 0) := (others => '1');
  signal incoming        : std_logic_vector(9 downto 0) := (others => '1');
  signal bits            : unsigned(3 downto 0) := x"0";
  signal pull_clk        : std_logic := '0';
  signal pull_dat        : std_logic := '0';
  signal byte            : std_logic_vector(7 downto 0) := x"00";
  signal has_byte, moves : boolean := false;
  signal index           : natural range 0 to 3 := 0;
  signal flags, xb, yb   : std_logic_vector(7 downto 0) := x"00";
  signal dx, dy          : integer range -256 to 255;
  signal px              : integer range -4096 to 4095 := 394;
  signal py              : integer range -4096 to 4095 := 294;
  signal cx, cy, x, y    : integer range -4096 to 4095 := 0;
  signal shown, hit      : boolean;
  signal pressed         : boolean := false;
  signal ground, ink     : std_logic_vector(23 downto 0);
  signal colour          : std_logic_vector(23 downto 0) := x"000000";
  -- more signals
begin
  references <= '0' & CLOCK_50;
  pll : altpll
    generic map (clk0_multiply_by => 4, clk0_divide_by => 5, inclk0_input_frequency => 20000,
                 width_clock => 5)
    port map (inclk => references, clk => clocks);
  clk <= clocks(0);

  PS2_CLK <= '0' when pull_clk = '1' else 'Z';
  PS2_DAT <= '0' when pull_dat = '1' else 'Z';

  link : process (clk)
    variable fell : boolean;
    variable ones : std_logic;
  begin
    if rising_edge(clk) then
      clk_in   <= clk_in(1 downto 0) & to_x01(PS2_CLK);
      dat_in   <= dat_in(1 downto 0) & to_x01(PS2_DAT);
      key_in   <= key_in(0) & KEY(2);
      sw_in    <= sw_in(0) & SW(5);
      fell     := clk_in(2 downto 1) = "10";
      timer    <= timer + 1;
      has_byte <= false;
      case phase is
        when pause =>
          if timer = 400 then
            timer    <= (others => '0');
            pull_clk <= '1';
            phase    <= inhibit;
          end if;
        when inhibit =>
          if timer = 4400 then
            pull_dat <= '1';
          elsif timer = 4800 then
            pull_clk <= '0';
            outgoing <= command;
            bits     <= x"0";
            phase    <= sending;
          end if;
        when sending =>
          if fell then
            pull_dat <= not outgoing(0);
            outgoing <= '1' & outgoing(9 downto 1);
            bits     <= bits + 1;
            if bits = 10 then
              bits  <= x"0";
              phase <= answer;
            end if;
          end if;
        when answer | listening =>
          if fell then
            timer    <= (others => '0');
            incoming <= dat_in(1) & incoming(9 downto 1);
            bits     <= bits + 1;
            if bits = 10 then
              bits <= x"0";
              ones := '0';
              for i in 1 to 9 loop
                ones := ones xor incoming(i);
              end loop;
              byte     <= incoming(8 downto 1);
              has_byte <= ones = '1' and phase = listening;
              phase    <= listening;
            end if;
          end if;
      end case;
      if has_byte and index = 1 and flags = x"AA" and byte = x"00" then
        phase <= pause;
      end if;
    end if;
  end process;

  packets : process (clk)
  begin
    if rising_edge(clk) then
      moves <= false;
      if has_byte then
        if index = 0 then
          flags <= byte;
          if byte(3) = '1' then index <= 1; end if;
        elsif index = 1 then
          xb    <= byte;
          index <= 2;
        else
          yb    <= byte;
          index <= 0;
          moves <= true;
        end if;
      elsif timer = 80000 or phase = inhibit then
        index <= 0;
      end if;
    end if;
  end process;

  dx <= to_integer(signed(std_logic_vector'(flags(4) & xb)));
  dy <= to_integer(signed(std_logic_vector'(flags(5) & yb)));

  position : process (clk)
    variable nx, ny : integer range -8192 to 8191;
  begin
    if rising_edge(clk) then
      if moves then
        nx := px + dx;
        ny := py - dy;
        if nx < 0 then nx := 0; end if;
        if nx > 800 - size then nx := 800 - size; end if;
        if ny < 0 then ny := 0; end if;
        if ny > 600 - size then ny := 600 - size; end if;
        px <= nx;
        py <= ny;
        pressed <= flags(2 downto 0) /= "000";
      end if;
    end if;
  end process;

  cx <= px;
  cy <= py;
  x  <= to_integer(h);
  y  <= to_integer(v);

  shown  <= h < 800 and v < 600;
  hit    <= x >= cx and x < cx + size and y >= cy and y < cy + size;
  ground <= x"306090";
  ink    <= x"FF4000" when pressed else x"FFFFFF";

  video : process (clk)
  begin
    if rising_edge(clk) then
      h <= h + 1;
      if h = 1055 then
        h <= (others => '0');
        v <= v + 1;
        if v = 627 then
          v      <= (others => '0');
          frames <= frames + 1;
        end if;
      end if;
      if h >= 840 and h < 968 then VGA_HS <= '1'; else VGA_HS <= '0'; end if;
      if v >= 601 and v < 605 then VGA_VS <= '1'; else VGA_VS <= '0'; end if;
      if shown then VGA_BLANK_N <= '1'; else VGA_BLANK_N <= '0'; end if;
      if hit then colour <= ink; else colour <= ground; end if;
    end if;
  end process;

  VGA_CLK <= not clk;
  VGA_R   <= colour(23 downto 16);
  VGA_G   <= colour(15 downto 8);
  VGA_B   <= colour(7 downto 0);
end architecture;
