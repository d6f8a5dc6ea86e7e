-- As a beginner might write it: 640 by 480 from a halved clock, counts from the start of the sync,
-- the PS/2 clock as a clock, no initial values, no blank pin, and a key to start the mouse.
-- The cursor is an arrow whose tip starts in the corner.
LIBRARY IEEE;
USE IEEE.STD_LOGIC_1164.ALL;
USE IEEE.STD_LOGIC_ARITH.ALL;
USE IEEE.STD_LOGIC_UNSIGNED.ALL;

ENTITY first_year IS
  PORT (clock            : IN    STD_LOGIC;
        KEY              : IN    STD_LOGIC_VECTOR(1 DOWNTO 0);
        mouse_clk        : IN    STD_LOGIC;
        mouse_data       : INOUT STD_LOGIC;
        vga_clock        : OUT   STD_LOGIC;
        h_sync, v_sync   : OUT   STD_LOGIC;
        red, green, blue : OUT   STD_LOGIC_VECTOR(3 DOWNTO 0));
END first_year;

ARCHITECTURE a OF first_year IS
  SIGNAL half, asked, talk : STD_LOGIC;
  SIGNAL hc, vc            : STD_LOGIC_VECTOR(9 DOWNTO 0);
  SIGNAL edges             : INTEGER RANGE 0 TO 63;
  SIGNAL got               : STD_LOGIC_VECTOR(31 DOWNTO 0);
  SIGNAL col               : INTEGER RANGE 0 TO 1023 := 144;
  SIGNAL row               : INTEGER RANGE 0 TO 1023 := 35;
  SIGNAL clicked           : STD_LOGIC;
  SIGNAL rgb               : STD_LOGIC_VECTOR(11 DOWNTO 0);
  CONSTANT enable          : STD_LOGIC_VECTOR(0 TO 15) := "0001011110111111";
BEGIN
  PROCESS (clock) BEGIN
    IF clock'EVENT AND clock = '1' THEN
      half <= NOT half;
      IF KEY(1) = '0' THEN asked <= '1'; END IF;
    END IF;
  END PROCESS;

  talk <= '1' WHEN asked = '1' AND edges < 10 ELSE '0';
  WITH talk SELECT mouse_data <= enable(edges MOD 16) WHEN '1', 'Z' WHEN OTHERS;

  PROCESS (mouse_clk)
    VARIABLE c, r : INTEGER RANGE -512 TO 1535;
  BEGIN
    IF mouse_clk'EVENT AND mouse_clk = '0' THEN
      got <= mouse_data & got(31 DOWNTO 1);
      IF edges = 54 THEN
        edges <= 22;
        c := col + CONV_INTEGER(got(19 DOWNTO 12));
        r := row - CONV_INTEGER(got(30 DOWNTO 23));
        IF got(5) = '1' THEN c := c - 256; END IF;
        IF got(6) = '1' THEN r := r + 256; END IF;
        IF c < 144 THEN col <= 144; ELSIF c > 783 THEN col <= 783; ELSE col <= c; END IF;
        IF r < 35 THEN row <= 35; ELSIF r > 514 THEN row <= 514; ELSE row <= r; END IF;
        clicked <= got(1) OR got(2) OR got(3);
      ELSE
        edges <= edges + 1;
      END IF;
    END IF;
  END PROCESS;

  PROCESS (half)
    VARIABLE across, down : INTEGER RANGE -1024 TO 1023;
  BEGIN
    IF half'EVENT AND half = '1' THEN
      IF hc = 799 THEN
        hc <= (OTHERS => '0');
        IF vc = 524 THEN vc <= (OTHERS => '0'); ELSE vc <= vc + 1; END IF;
      ELSE
        hc <= hc + 1;
      END IF;
      IF hc < 96 THEN h_sync <= '0'; ELSE h_sync <= '1'; END IF;
      IF vc < 2 THEN v_sync <= '0'; ELSE v_sync <= '1'; END IF;
      across := CONV_INTEGER(hc) - col;
      down   := CONV_INTEGER(vc) - row;
      IF hc < 144 OR hc > 783 OR vc < 35 OR vc > 514 THEN
        rgb <= X"000";
      ELSIF across >= 0 AND across <= down AND across + down < 24 THEN
        rgb <= X"F" & clicked & "000" & X"0";
      ELSE
        rgb <= X"2A" & hc(9 DOWNTO 6);
      END IF;
    END IF;
  END PROCESS;

  vga_clock <= half;
  red       <= rgb(11 DOWNTO 8);
  green     <= rgb(7 DOWNTO 4);
  blue      <= rgb(3 DOWNTO 0);
END a;
