namespace NanoOrientation.Simulator
{
    /// <summary>A xorshift generator, since System.Random differs between the runtimes.</summary>
    internal sealed class Dice
    {
        private int _state;

        public Dice(int seed) => _state = seed * 1103515245 | 1;

        /// <summary>The sum of its four bytes, scaled to unit variance.</summary>
        public double Gaussian()
        {
            // Signed throughout: nanoCLR keeps a value unsigned through a cast to int.
            int r = _state;
            r ^= r << 13;
            r ^= r >> 17 & 0x7FFF;
            _state = r ^= r << 5;
            return ((r & 255) + (r >> 8 & 255) + (r >> 16 & 255) + (r >> 24 & 255) - 510) / 147.8;
        }
    }
}
