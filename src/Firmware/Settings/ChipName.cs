namespace NanoOrientation.Firmware
{
    /// <summary>A chip's name as the settings file holds it, with the ASCII code of each character.</summary>
    internal static class ChipName
    {
        public static double[] ToNumbers(string name)
        {
            var numbers = new double[name.Length];
            for (int i = 0; i < numbers.Length; i++)
                numbers[i] = (int)name[i];
            return numbers;
        }

        /// <exception cref="SettingsException">A number is not a printable character.</exception>
        public static string From(double[] numbers)
        {
            var characters = new char[numbers.Length];
            for (int i = 0; i < numbers.Length; i++)
                characters[i] = (char)SettingRules.Whole(numbers[i], '!', '~', "each character of a chip's name");
            return new string(characters);
        }
    }
}
