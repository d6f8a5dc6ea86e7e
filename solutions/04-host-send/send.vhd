-- Sends one byte to a PS/2 device. The device makes the clock, so all that the
-- host does is ask for it, and then put out the next bit after each falling edge.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity send is
  generic (
    clk_hz_g : positive := 40_000_000); -- the rate of clk_i
  port (
    clk_i       : in  std_logic;
    rst_i       : in  std_logic;  -- 1: let go of both lines and be idle
    start_i     : in  std_logic;  -- 1 for one clock: send byte_i
    byte_i      : in  std_logic_vector(7 downto 0); -- valid with start_i only
    ps2_clk_i   : in  std_logic;  -- the clock line, straight from the pin
    ps2_data_i  : in  std_logic;  -- the data line, straight from the pin
    clk_pull_o  : out std_logic;  -- 1: pull the clock line low; 0: let go
    data_pull_o : out std_logic;  -- 1: pull the data line low; 0: let go
    busy_o      : out std_logic;  -- 1 from start_i until done_o or failed_o
    done_o      : out std_logic;  -- 1 for one clock: the device took the byte
    failed_o    : out std_logic); -- 1 for one clock: it did not
end entity;

architecture rtl of send is
  -- Times since start_i, in clocks.
  constant per_ms_c  : positive := clk_hz_g / 1000;
  constant inhibit_c : positive := per_ms_c * 110 / 1000; -- at least 100 us
  constant request_c : positive := per_ms_c * 120 / 1000; -- 10 us more
  constant give_up_c : positive := per_ms_c * 20;         -- the device may take 17 ms

  type state_t is (idle, inhibit, request, bits, acknowledge, finish);

  -- From the filter.
  signal data      : std_logic; -- the data line
  signal clk_level : std_logic; -- the clock line
  signal fell      : std_logic; -- 1 for one clock when the clock line falls

  signal state     : state_t := idle;
  signal timer     : natural range 0 to give_up_c := 0;
  signal frame     : std_logic_vector(9 downto 0) := (others => '0'); -- bit 0 is next
  signal count     : natural range 0 to 10 := 0; -- falling edges so far
  signal clk_pull  : std_logic := '0'; -- registers, so that no glitch reaches a pin
  signal data_pull : std_logic := '0';
  signal done      : std_logic := '0';
  signal failed    : std_logic := '0';

  -- The bit that makes the number of ones odd.
  function odd_parity(byte : std_logic_vector) return std_logic is
    variable parity : std_logic := '1';
  begin
    for i in byte'range loop
      parity := parity xor byte(i);
    end loop;
    return parity;
  end function;
begin
  assert clk_hz_g >= 1_000_000 report "clk_hz_g must be 1 MHz or more" severity failure;

  filter : entity work.ps2_filter
    port map (
      clk_i => clk_i, ps2_clk_i => ps2_clk_i, ps2_data_i => ps2_data_i,
      data_o => data, clk_level_o => clk_level, fell_o => fell);

  talk : process (clk_i)
  begin
    if rising_edge(clk_i) then
      done   <= '0';
      failed <= '0';

      if state = idle then
        timer <= 0;
      elsif timer /= give_up_c then
        timer <= timer + 1;
      end if;

      if state /= idle and timer = give_up_c then
        data_pull <= '0';
        failed    <= '1';
        state     <= idle;
      else
        case state is
          when idle =>
            if start_i = '1' then
              frame    <= '1' & odd_parity(byte_i) & byte_i; -- stop, parity, data
              count    <= 0;
              clk_pull <= '1';
              state    <= inhibit;
            end if;

          when inhibit =>
            if timer = inhibit_c - 1 then
              data_pull <= '1'; -- the start bit
              state     <= request;
            end if;

          when request =>
            if timer = request_c - 1 then
              clk_pull <= '0';
              state    <= bits;
            end if;

          when bits =>
            if fell = '1' then
              data_pull <= not frame(0); -- pull for a 0, let go for a 1
              frame     <= '0' & frame(9 downto 1);
              count     <= count + 1;
              if count = 9 then
                state <= acknowledge;
              end if;
            end if;

          when acknowledge =>
            if fell = '1' then
              if data = '0' then
                state <= finish;
              else
                failed <= '1';
                state  <= idle;
              end if;
            end if;

          when finish =>
            if clk_level = '1' and data = '1' then
              done  <= '1';
              state <= idle;
            end if;
        end case;
      end if;

      if rst_i = '1' then -- the last assignment wins
        clk_pull  <= '0';
        data_pull <= '0';
        done      <= '0';
        failed    <= '0';
        state     <= idle;
      end if;
    end if;
  end process;

  clk_pull_o  <= clk_pull;
  data_pull_o <= data_pull;
  busy_o      <= '0' when state = idle else '1';
  done_o      <= done;
  failed_o    <= failed;
end architecture;
