"""What does this sea become at that depth?"""
