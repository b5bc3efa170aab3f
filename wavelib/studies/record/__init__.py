"""What is in this record, and what is it inshore?"""
